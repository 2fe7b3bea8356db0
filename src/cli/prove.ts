export async function proveCommand(): Promise<boolean> {
  return false;
}
