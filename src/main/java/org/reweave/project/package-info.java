/**
 * What a job is to remove, as plain records and as a file. A {@code Project} is a list of {@code Item}s and the {@code
 * Fingerprint} of its video; {@code ProjectReader} and {@code ProjectWriter} store it. {@code ContactSheet} shows its
 * overlays, and {@code PhotoBatch} learns a watermark from photographs. Internal.
 */
@NullMarked
package org.reweave.project;

import org.jspecify.annotations.NullMarked;
