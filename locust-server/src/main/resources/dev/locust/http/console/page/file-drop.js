// Taking a file, dropped on the page or chosen, and asking which table it is for.

import { byId } from './dom.js';
import { size } from './figures.js';
import { showProblem } from './status.js';

const dialog = byId('load');
const field = dialog.querySelector('input');

export function acceptFiles(catalog, load) {
  let file;
  const describeEffect = () => {
    byId('load-effect').textContent = catalog.find(field.value.trim())
      ? 'This table exists. The rows will be added to it.'
      : 'A new table, with the types found in the file.';
  };
  const offer = (files) => {
    if (files.length > 1) {
      showProblem({ message: 'Drop one file at a time' });
    } else if (files[0]?.size === 0) {
      showProblem({ message: `${files[0].name} is empty` });
    } else if (files.length === 1 && !document.querySelector('dialog[open]')) {
      file = files[0];
      byId('load-title').textContent = `Load ${file.name} (${size(file.size)})`;
      field.value = tableNameOf(file.name);
      describeEffect();
      dialog.returnValue = '';
      dialog.showModal();
      field.select();
    }
  };
  field.addEventListener('input', describeEffect);
  dialog.addEventListener('close', () => dialog.returnValue === 'load' && load(file, field.value.trim()));

  const chooser = byId('file');
  byId('choose-file').addEventListener('click', () => chooser.click());
  chooser.addEventListener('change', () => {
    offer([...chooser.files]);
    chooser.value = '';
  });
  onDrop(offer);
}

function onDrop(offer) {
  const listen = (type, listener) =>
    addEventListener(type, (event) => {
      if (event.dataTransfer.types.includes('Files')) {
        event.preventDefault();
        byId('drop').hidden = type !== 'dragover';
        listener?.(event);
      }
    });
  listen('dragover');
  listen('dragleave');
  listen('drop', (event) => offer([...event.dataTransfer.files]));
}

function tableNameOf(fileName) {
  const stem = fileName.replace(/\.(gz|zst)$/i, '').replace(/\.[^.]*$/, '');
  return stem.replace(/[^\p{L}\p{N}]+/gu, '_').replace(/^(?=\d|$)/, 't_');
}
