// Compiled by types.test.ts, and never run.
import { Print } from '../index.ts';

const writer = {
  write(text: string) {
    return text;
  },
  name: 'mine',
};
const header = () => new Print(writer);
const top = () => header().h1('');
const sub = () => top().bullet('');

sub().subBullet('').startTimer('').cancel('').startStream('').write('').done().done().done()
  .name satisfies string;
top().step('', (step) => step.time('', Promise.resolve(1))) satisfies Promise<number>;
sub().streamWith('', () => 1) satisfies number;

// @ts-expect-error A header, or `withoutHeader`, comes first.
header().bullet('');
// @ts-expect-error There is one h1.
top().h1('');
// @ts-expect-error A sub-bullet needs a bullet.
top().subBullet('');
// @ts-expect-error So does a timer.
top().startTimer('');
// @ts-expect-error A bullet is closed before the next.
sub().bullet('');
// @ts-expect-error And before a header.
sub().h2('');
// @ts-expect-error Nothing is printed on a timer's line.
sub().startTimer('').subBullet('');
// @ts-expect-error Nor within a stream.
sub().startStream('').warning('');
// @ts-expect-error An error ends the output.
sub().error('').done();
// @ts-expect-error So does the last `done`.
top().done().bullet('');
// @ts-expect-error A step ends with its work.
top().step('', (step) => step.done());
