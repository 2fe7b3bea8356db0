import { musclScheme } from 'tvd-lts';

export default musclScheme('superbee', {
  slope: (behind, ahead) => Math.max(Math.min(2 * behind, ahead), Math.min(behind, 2 * ahead)),
  theta: 1,
});
