/**
 * Internal. Video and picture files, through the FFmpeg bindings of JavaCV. Its grabber and recorder classes are not
 * used: they convert pixels, round times to a fixed rate, and cannot copy sound beside encoded pictures.
 */
@NullMarked
package org.reweave.media;

import org.jspecify.annotations.NullMarked;
