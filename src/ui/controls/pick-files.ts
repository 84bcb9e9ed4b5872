/** The input is in no document, so without this reference it could be collected while its dialog is open. */
const openInputs = new Set<HTMLInputElement>();

/** Opens the browser's file dialog. It gives no files if the user cancels. */
export function pickFiles(
  options: Partial<Pick<HTMLInputElement, 'accept' | 'multiple' | 'webkitdirectory'>> = {},
): Promise<File[]> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), { type: 'file', ...options });
    openInputs.add(input);
    input.onchange = input.oncancel = () => {
      openInputs.delete(input);
      resolve([...(input.files ?? [])]);
    };
    input.click();
  });
}
