/**
 * Moves frames through a job. A {@code Pipeline} runs one {@code Source}, a chain of {@code Stage}s and some {@code
 * Sink}s, each on a thread of its own, around a {@code FrameRing} of {@code Slot}s. A stage sees its neighbours through
 * a {@code FrameWindow}, and leaves results in the slot as {@code Attachment}s. Internal.
 */
@NullMarked
package org.reweave.pipeline;

import org.jspecify.annotations.NullMarked;
