import { parentPort, workerData } from 'node:worker_threads';
import { type Call, callBuiltIn } from './built-in-call.ts';

parentPort?.postMessage(await callBuiltIn(workerData as Call));
