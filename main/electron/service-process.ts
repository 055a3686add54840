import { utilityProcess, type MessagePortMain, type UtilityProcess } from 'electron';
import { distPath } from '../install-paths.ts';
import { NO_INDEX, type SessionRequest } from './ipc.ts';

/** The process that searches. It starts on demand, so connecting again replaces one that died. */
export class ServiceProcess {
  #child: UtilityProcess | undefined;

  /** From here on the page and the service talk directly. */
  connect(port: MessagePortMain, request: SessionRequest): void {
    const args = process.argv.filter((argument) => argument === NO_INDEX);
    this.#child ??= utilityProcess
      .fork(distPath('electron-service.cjs'), args, { serviceName: 'termlens search' })
      .once('exit', () => (this.#child = undefined));
    this.#child.postMessage(request, [port]);
  }

  dispose(): void {
    this.#child?.kill();
  }
}
