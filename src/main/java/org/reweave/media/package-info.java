/**
 * Reads and writes video and pictures, through FFmpeg. This package holds what {@code input} and {@code output} share:
 * {@code Ffmpeg} loads it, {@code NativeFrame} copies frames to and from it, and a {@code Track} describes a stream.
 * JavaCV's grabber and recorder are not used: they convert pixels, round times to a fixed rate, and cannot copy sound
 * beside encoded pictures. Internal.
 */
@NullMarked
package org.reweave.media;

import org.jspecify.annotations.NullMarked;
