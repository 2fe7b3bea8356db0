/** How far a number that was read from a file may be from the one that its solver held. */
export interface DataErrors {
  value(value: number): number;
  time(seconds: number): number;
}
