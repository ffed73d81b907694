/** Internal. Checks the certificates of the servers that FFmpeg connects to. {@code Tls} wraps each connection. */
@NullMarked
package org.reweave.media.tls;

import org.jspecify.annotations.NullMarked;
