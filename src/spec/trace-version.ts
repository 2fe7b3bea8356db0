/**
 * The version of trace.ndjson that is written. It also names the update rule, which `audit` holds a trace to.
 * In version 1 every end is a plain ghost cell; in version 2 an end may set the flux through its own face.
 */
export const TRACE_VERSION = 2;
