import {
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { RunError, refuse } from '../spec/errors.ts';
import { causeOf } from './text.ts';

const BUFFERED_CHARACTERS = 2 ** 16;

/** A file that is written under another name until it is whole. */
export class PendingFile {
  private readonly draft: string;
  private descriptor: number | undefined;
  private buffered = '';

  constructor(readonly path: string) {
    this.draft = join(dirname(path), `.${basename(path)}.${process.pid}.partial`);
    try {
      if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw new Error('it is a folder');
      this.descriptor = openSync(this.draft, 'w');
    } catch (error) {
      refuse(path, `cannot be written: ${causeOf(error)}`);
    }
  }

  write(text: string): void {
    this.buffered += text;
    if (this.buffered.length >= BUFFERED_CHARACTERS) this.flush(false);
  }

  flush(toDisk: boolean): void {
    try {
      writeFileSync(this.descriptor as number, this.buffered);
      if (toDisk) fsyncSync(this.descriptor as number);
    } catch (error) {
      throw new RunError(`${this.path}: cannot be written: ${causeOf(error)}`);
    }
    this.buffered = '';
  }

  publish(): void {
    this.close();
    renameSync(this.draft, this.path);
  }

  discard(): void {
    this.close();
    rmSync(this.draft, { force: true });
  }

  private close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}

/** Files that replace earlier ones only once all of them are on the disk. */
export class OutputFolder {
  private readonly files: PendingFile[] = [];
  private readonly isNew: boolean;

  constructor(private readonly folder: string) {
    try {
      this.isNew = mkdirSync(folder, { recursive: true }) !== undefined;
    } catch (error) {
      refuse(folder, `cannot be used as the output folder: ${causeOf(error)}`);
    }
  }

  open(name: string): PendingFile {
    const file = new PendingFile(join(this.folder, name));
    this.files.push(file);
    return file;
  }

  /** Returns the names of the files. */
  publish(): string[] {
    for (const file of this.files) file.flush(true);
    for (const file of this.files) file.publish();
    return this.files.splice(0).map(({ path }) => basename(path));
  }

  /** Removes whatever has not been published. */
  discard(): void {
    for (const file of this.files.splice(0)) file.discard();
    try {
      if (this.isNew) rmdirSync(this.folder);
    } catch {
      // It is not empty, so it stays.
    }
  }
}

export function writeWhole(path: string, text: string): void {
  const folder = new OutputFolder(dirname(path));
  try {
    folder.open(basename(path)).write(text);
    folder.publish();
  } finally {
    folder.discard();
  }
}
