/**
 * Holds logos and text as data, and removes them.
 *
 * <p>An {@code Overlay} is a {@code Matte}, stored as a {@code PackedMatte}, with an {@code Appearance} for each time
 * that it shows. {@code OverlayMask} lays it on each frame as a {@code PlacedMatte}, which marks the opaque pixels as
 * a hole and unblends the rest: {@code PlaneUnblender} inverts the compositing equation.
 *
 * <p>Internal.
 */
@NullMarked
package org.reweave.mask.overlay;

import org.jspecify.annotations.NullMarked;
