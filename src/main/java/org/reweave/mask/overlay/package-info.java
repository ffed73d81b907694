/**
 * Internal. Overlays as data, and their removal. An {@link org.reweave.mask.overlay.Overlay} is a matte and the places
 * and times at which it shows; {@link org.reweave.mask.overlay.OverlayMask} unblends it and marks the rest as a hole.
 */
@NullMarked
package org.reweave.mask.overlay;

import org.jspecify.annotations.NullMarked;
