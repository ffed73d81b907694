/** Internal. The two kinds of failure whose messages are written for users. */
@NullMarked
package org.reweave.fault;

import org.jspecify.annotations.NullMarked;
