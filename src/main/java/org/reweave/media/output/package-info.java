/**
 * Encodes and writes frames. {@code Output.open} gives a {@code VideoWriter}, a {@code PictureWriter} or an {@code
 * AnimationWriter}. For video, {@code EncoderChoice} picks the {@code Encoder}, {@code SideTracks} holds sound and
 * subtitles until the video has come as far, and a {@code Destination} takes all packets to a {@code Muxer}. Internal.
 */
@NullMarked
package org.reweave.media.output;

import org.jspecify.annotations.NullMarked;
