import { findProgram } from './programs.ts';

export const launchOptions = {
  executablePath: findProgram('RACETRACK_CHROMIUM', [
    'chromium',
    'chromium-browser',
    'google-chrome',
  ]),
  args: ['--disable-gpu', '--disable-quic'],
};
