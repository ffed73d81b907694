/**
 * Finds logos and text in a video: where and when each shows, and its matte.
 *
 * <p>{@code ProposalGenerator} detects what may be an overlay. {@code CandidateTracker} makes a {@code Candidate} of
 * each {@code Proposal}, and tracks it by template matching ({@code EdgeTemplate}, {@code TemplateTracker}).
 * {@code OverlayClassifier} tells it from the scene. Text is then segmented at once. A logo becomes a
 * {@code LogoEstimate}, as do a box ({@code HintedLogo}), artwork ({@code KnownLogo}) and a {@code TiledMark};
 * {@code LogoTracker} finds all its frames. {@code FileFinder} does this in two passes over a file, and
 * {@code StreamFinder} beside the ring, in one.
 *
 * <p>To propose a new kind of overlay:
 *
 * <ol>
 *   <li>Write a class that finds its boxes in a picture, as {@code TemporalMean.emblems} does.
 *   <li>Call it in {@code ProposalGenerator.detectInMean}, and add a {@code Proposal} for each box. Tracking, matting
 *       and removal follow, for files and streams alike. Proposals from single frames are for text, and need its
 *       lines.
 *   <li>With no text, it is confirmed only if it is stationary while the scene moves. If something else tells it from
 *       the scene, add that rule to {@code OverlayClassifier}.
 *   <li>Draw it on a clip in {@code LogoTest}, with a likeness in the scene that must stay.
 * </ol>
 *
 * <p>Internal.
 */
@NullMarked
package org.reweave.mask.find;

import org.jspecify.annotations.NullMarked;
