import { create } from 'zustand';

type DialogName = 'keys' | 'ranking' | 'share' | 'command' | 'save-step';

export const useDialog = create<{ readonly open?: DialogName }>(() => ({}));

export function showDialog(open: DialogName | undefined): void {
  useDialog.setState({ open });
}
