// What is often saved under a model's name, in place of the model.
import { headText } from './text.ts';

const LFS_POINTER = /^version https:\/\/git-lfs\./;

const IMPOSTORS: [start: RegExp, message: string][] = [
  [
    LFS_POINTER,
    'The file is a Git LFS pointer, and not the model. Run "git lfs pull" in its repository.',
  ],
  [
    /^\s*<(!doctype html|html[\s>])/i,
    'The file is a web page, and not the model. Download it again.',
  ],
];

export function describeImpostor(head: Uint8Array): string | undefined {
  const text = headText(head);
  return IMPOSTORS.find(([start]) => start.test(text))?.[1];
}

export function isLfsPointer(head: Uint8Array): boolean {
  return LFS_POINTER.test(headText(head));
}
