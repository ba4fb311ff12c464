import { navigate, remember } from '../../state/store';

export const SETS_VIEW = 'sets view';
export const EXPRESSION = 'expression';

export function showInCalculator(expression: string): void {
  remember(SETS_VIEW, 'calculator');
  remember(EXPRESSION, expression);
  navigate({ tab: 'sets' });
}
