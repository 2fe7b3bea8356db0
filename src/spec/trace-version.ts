/** The version of trace.ndjson that is written. It also names the update rule, which `audit` holds a trace to. */
export const TRACE_VERSION = 1;
