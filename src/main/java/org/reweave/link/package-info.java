/**
 * Stores and transmits sparse streams, in the format of {@code docs/sparse-format.md}.
 *
 * <p>A {@link StreamHeader} describes a stream. {@link RwsWriter} and {@link RwsReader} keep it in a file, as {@link
 * FrameRecord}s. {@link UdpSender} sends it through a {@link DatagramCodec}; behind {@link UdpReceiver}, a {@link
 * UdpListener} feeds a {@link JitterBuffer}, whose frames {@link FrameUnpacker} puts into slots. With a {@link
 * LinkKey}, both ways use a {@link SessionCipher}.
 *
 * <p>Internal.
 */
@NullMarked
package org.reweave.link;

import org.jspecify.annotations.NullMarked;
