/**
 * Reads files, pictures, cameras and URLs. {@code Input.open} gives a {@code VideoReader} for a file, or a {@code
 * LiveInput}, which drops frames and reconnects. Both pass packets from a {@code Demuxer} through a {@code Decoder} and
 * a {@code FrameConverter}. {@code Opener} and {@code Requests} decide what FFmpeg may open, and {@code
 * InputProperties} is what an output inherits. {@code Original} offers a file's {@code PictureGroup}s for copying, and
 * tells which {@code Gap}s need no decoding. Internal.
 */
@NullMarked
package org.reweave.media.input;

import org.jspecify.annotations.NullMarked;
