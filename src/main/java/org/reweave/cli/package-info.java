/** Internal. The command line: options, progress and exit status, over the public API. */
@NullMarked
package org.reweave.cli;

import org.jspecify.annotations.NullMarked;
