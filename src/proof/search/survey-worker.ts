import { parentPort } from 'node:worker_threads';
import { runSurvey, type Survey } from './survey.ts';

parentPort?.on('message', (survey: Survey) => parentPort?.postMessage(runSurvey(survey)));
