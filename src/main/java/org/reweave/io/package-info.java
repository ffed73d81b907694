/**
 * Names files, and writes them so that nothing is lost. A {@code Location} is a file, URL or camera. The {@code
 * OutputPolicy} decides what may be written, and hands out {@code OutputFile}s, which get their names only when they
 * are whole. The {@code Cache} keeps what can be made again. Internal.
 */
@NullMarked
package org.reweave.io;

import org.jspecify.annotations.NullMarked;
