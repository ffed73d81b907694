/**
 * Restores JavaCV's frames. {@link org.reweave.javacv.JavaCv} joins grabbers and recorders to a job, and
 * {@link org.reweave.javacv.ReweaveFrameFilter} fits into your own loop. What is public here keeps working in later
 * releases. It needs {@code org.bytedeco:javacv}, which reweave does not bring, in the version of reweave's JavaCPP.
 *
 * <h2>Pictures</h2>
 *
 * A picture has 8 bits a sample, and is grey, or packed colour with 3 or 4 channels. Its rows may be padded. As in
 * JavaCV's recorders, it starts at index 0 of its buffer, whatever the position. It is copied at once, so the buffer
 * may be reused. All pictures of a job have one size and order of colours.
 *
 * <p>The order of the channels is that of the {@code AVFrame} in {@code Frame.opaque}. Without one it is BGR or RGBA,
 * as {@code FFmpegFrameRecorder} assumes. Deeper, planar and bottom-up pictures are refused, and so are most in
 * {@code ImageMode.RAW}.
 *
 * <h2>FFmpeg's log</h2>
 *
 * FFmpeg has one log for the whole process. The first job that itself reads or writes a file or a stream, a mask among
 * them, takes it over, and JavaCV's messages are then no longer printed. {@code FFmpegLogCallback.set()} takes it back;
 * reweave's errors then say less about their causes. A job that only passes frames leaves the log alone.
 */
@NullMarked
package org.reweave.javacv;

import org.jspecify.annotations.NullMarked;
