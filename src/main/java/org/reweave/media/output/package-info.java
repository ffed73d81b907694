/**
 * Encodes and writes frames. {@code Output.open} gives a {@code VideoWriter}, a {@code PictureWriter} or an {@code
 * AnimationWriter}. For video, {@code CoderChoice} decides whether untouched frames are copied, and {@code
 * EncoderChoice} picks the {@code Encoder}. An {@code Interleaver} adds the {@code SideTracks}, which hold sound and
 * subtitles until the video has come as far, and a {@code Destination} takes all packets to a {@code Muxer}. A {@code
 * PieceFile} or a {@code SteppedFile} writes pieces, and a {@code Joiner} puts them together. Internal.
 */
@NullMarked
package org.reweave.media.output;

import org.jspecify.annotations.NullMarked;
