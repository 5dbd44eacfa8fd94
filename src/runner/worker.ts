import { parentPort, workerData } from 'node:worker_threads';
import { type Call, callBuiltIn } from './built-in-call.ts';

void callBuiltIn(workerData as Call).then((reply) => parentPort?.postMessage(reply));
