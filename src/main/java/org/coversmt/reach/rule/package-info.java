/** Rules over locations: the form in which IC3 sees both Horn clauses and transition systems. */
@NullMarked
package org.coversmt.reach.rule;

import org.jspecify.annotations.NullMarked;
