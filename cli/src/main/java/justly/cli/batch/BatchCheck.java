package justly.cli.batch;

import java.util.List;
import java.util.Map;
import justly.api.MemoryModel;
import justly.api.Question;
import justly.cli.report.Expectation;

/**
 * One algorithm of a job, for one thread count and one value of each constant. Checks that ask the same share one
 * question object.
 *
 * @param job the job's place in the file, from 1
 * @param place the job's file and line, as messages give them
 * @param expected for those models of which something is
 */
public record BatchCheck(int job, String place, Question question, Map<MemoryModel, List<Expectation>> expected) {}
