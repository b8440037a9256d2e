package org.coversmt.cover.interpolation;

import java.util.List;
import org.coversmt.solver.stack.Assertion;

/**
 * A node of an interpolation problem, in a list that has children before their parent.
 *
 * @param assertions what it says
 * @param firstOfSubtree where in the list the parts below it begin; always 0 in a sequence
 */
public record InterpolationPart(List<Assertion> assertions, int firstOfSubtree) {}
