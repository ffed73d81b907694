/**
 * Finds the k nearest neighbours of a patch, for Dahmen's search.
 *
 * <p>{@link PcaProjection} reduces each patch to a few bytes along its {@link PrincipalAxes}, {@link ZCurve} sorts
 * those points, and a {@link NeighbourSearch} answers one query.
 *
 * <p>Internal.
 */
@NullMarked
package org.reweave.exemplar.curve;

import org.jspecify.annotations.NullMarked;
