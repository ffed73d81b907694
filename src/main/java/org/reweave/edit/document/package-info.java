/**
 * What the user has marked, as values that never change. A {@code Draft} is one state of it, and a {@code Document} the
 * history of those. {@code Strokes} decides what a stroke does to a draft, and {@code KeyFrames} what becomes of a
 * tracked item. Internal.
 */
@NullMarked
package org.reweave.edit.document;

import org.jspecify.annotations.NullMarked;
