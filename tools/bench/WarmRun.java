import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.coversmt.api.Solver;

/** For tools/benchmark: runs scripts several times in one JVM, and prints the last pass with its time in seconds. */
final class WarmRun {
    private static final int PASSES = 5;

    private WarmRun() {}

    public static void main(String[] files) throws IOException {
        for (int pass = 1; pass <= PASSES; pass++) {
            StringBuilder responses = new StringBuilder();
            long start = System.nanoTime();
            for (String file : List.of(files)) {
                responses.append(Solver.create().run(Files.readString(Path.of(file))));
            }
            if (pass == PASSES) {
                System.out.println(responses.toString() + (System.nanoTime() - start) / 1e9);
            }
        }
    }
}
