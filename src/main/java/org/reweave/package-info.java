/**
 * The public API of reweave; start at {@link org.reweave.Reweave}. What is public here keeps working in later releases.
 * So does {@code org.reweave.javacv}. Every other package is internal, and may change without notice.
 */
@NullMarked
package org.reweave;

import org.jspecify.annotations.NullMarked;
