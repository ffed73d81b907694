/**
 * Checks the certificates of the servers that FFmpeg connects to. {@code Tls} wraps each connection, and judges its
 * {@code Server} by the run's {@code Authorities}. Internal.
 */
@NullMarked
package org.reweave.media.tls;

import org.jspecify.annotations.NullMarked;
