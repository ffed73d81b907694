package org.reweave.media.input;

/**
 * Frames that need not be decoded. Times are in the video's ticks.
 *
 * @param from the first of them, with {@code to} the frame after the last
 * @param keyFrame the packet from which decoding goes on
 */
public record Gap(long from, long to, long keyFrame, long frames) {}
