package org.coversmt.api;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.coversmt.session.names.Annotation;
import org.jspecify.annotations.Nullable;

/**
 * Whether a system can get stuck, made by {@link TransitionSystem#finishing()} or {@link LoadedSystem#finishing()}. A run may have no steps,
 * and the declared sorts may gain rows while it goes on.
 */
public final class Finishing {
    /** The three answers. */
    public enum Verdict {
        HOLDS,
        FAILS,
        UNKNOWN
    }

    /** The answer to {@link #check}, which stays readable whatever the solver does later. */
    public static final class Answer {
        private final @Nullable SafetyResult doubt;
        private final @Nullable String warning;

        private Answer(@Nullable SafetyResult doubt, @Nullable String warning) {
            this.doubt = doubt;
            this.warning = warning;
        }

        /** Which answer it is. */
        public Verdict verdict() {
            return doubt == null
                    ? Verdict.HOLDS
                    : doubt.verdict() == SafetyResult.Verdict.UNSAFE ? Verdict.FAILS : Verdict.UNKNOWN;
        }

        /** The states of a run to one from which no run finishes, as in {@link SafetyResult#trace()}. */
        public List<Model> trace() {
            return evidence(Verdict.FAILS).trace();
        }

        /** The name of each step of that run. */
        public List<String> actions() {
            return evidence(Verdict.FAILS).actions();
        }

        /** Why there is no verdict. */
        public String reasonUnknown() {
            return evidence(Verdict.UNKNOWN).reasonUnknown();
        }

        /** Names a step that needs a new row, if the verdict rests on one. */
        public Optional<String> warning() {
            return Optional.ofNullable(warning);
        }

        private SafetyResult evidence(Verdict expected) {
            if (doubt == null || verdict() != expected) {
                throw new SolverException("there is no such evidence, because the verdict is " + verdict());
            }
            return doubt;
        }
    }

    private final Binding binding;
    private final Supplier<org.coversmt.session.query.Finishing> questions;

    Finishing(Binding binding, Supplier<@Nullable List<Annotation>> annotations) {
        this.binding = binding;
        questions = () -> new org.coversmt.session.query.Finishing(binding.session, annotations.get());
    }

    /** Whether from every reachable state some run leads to a state in which the goal is true. A limit makes it unknown. */
    public Answer check(Term goal) {
        return binding.ask(() -> {
            var answer = questions.get().check(binding.formula(goal));
            return new Answer(
                    answer.doubt() == null ? null : new SafetyResult(binding, answer.doubt()), answer.warning());
        });
    }

    /** A formula that is true, of the reachable states, in just those from which some run leads to the goal. It is exact, or this throws. */
    public Term states(Term goal) {
        return new Term(binding, binding.ask(() -> questions.get().states(binding.formula(goal))));
    }

    /** The names of the actions that no run takes. It throws if one is undecided. */
    public List<String> deadSteps() {
        return binding.ask(() -> questions.get().deadSteps());
    }
}
