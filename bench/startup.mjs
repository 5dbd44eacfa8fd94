import { EASIE, race, scratchFolder, timeNode, timeUntilDrawn } from './measure.mjs';

export async function* startup() {
  const easie = [EASIE, '--home', scratchFolder()];
  const show = () => timeNode(...easie, '-c', 'SHOW shaft.modulus');
  const bareNode = () => timeNode('-e', '0');
  show();
  yield {
    name: "easie -c 'SHOW shaft.modulus' / node -e 0",
    atMost: 2.5,
    times: await race(show, bareNode, 31),
  };
  const firstFrame = () => timeUntilDrawn(easie, 'easie>');
  yield { name: 'first frame / node -e 0', atMost: 5, times: await race(firstFrame, bareNode, 21) };
}
