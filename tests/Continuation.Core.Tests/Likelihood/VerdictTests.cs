using Continuation.Likelihood;

namespace Continuation.Core.Tests.Likelihood;

public class VerdictTests
{
    private const double Absent = double.NegativeInfinity;
    private static readonly Problem Any = new();

    [Fact]
    public void Only_a_converged_climb_with_curvature_beyond_rounding_is_a_maximum()
    {
        Assert.Equal(
            [ClimbEnd.Converged],
            Enum.GetValues<ClimbEnd>().Where(end => Verdict.IsMaximum(new(end, IsOnKink: true, 1, 1)))
        );
        Assert.False(Verdict.IsMaximum(new(ClimbEnd.Converged, Curvature: 1e-12, CurvatureShare: 1)));
        Assert.False(Verdict.IsMaximum(new(ClimbEnd.Converged, Curvature: 1, CurvatureShare: 1e-15)));
    }

    [Fact]
    public void A_stall_or_an_iteration_limit_is_a_doubt_unless_it_is_far_out()
    {
        IEnumerable<ClimbEnd> Doubts(Edge where) =>
            Enum.GetValues<ClimbEnd>().Where(end => Verdict.IsInDoubt(new(end), where));

        Assert.Equal([ClimbEnd.Stalled, ClimbEnd.IterationLimit], Doubts(default));
        Assert.Empty(Doubts(Edge.Remote(null)));
    }

    [Fact]
    public void A_profile_that_broke_off_is_not_complete() =>
        Assert.Equal(
            [ProfileEnd.InDoubt, ProfileEnd.Stalled, ProfileEnd.StepLimit],
            Enum.GetValues<ProfileEnd>().Where(end => !Verdict.IsComplete(end))
        );

    [Theory]
    [InlineData(Absent, true)]
    [InlineData(-10.1, true)]
    [InlineData(-10 + 1e-13, true)]
    [InlineData(-9.999, false)]
    public void An_edge_counts_only_if_the_likelihood_falls_inwards(double justInside, bool counts) =>
        Assert.Equal(counts, Verdict.FallsInwards(At(-10), justInside));

    [Theory]
    [InlineData(-5, -3, -2, -9, Outcome.Interior, -5)]
    [InlineData(-5, -3, -2, -5 + 1e-13, Outcome.Interior, -5)]
    [InlineData(-5, -3, -4, -4.5, Outcome.Boundary, -3)]
    [InlineData(Absent, -3, -2, Absent, Outcome.Corner, -2)]
    [InlineData(-5, -3, -2, -1, Outcome.None, Absent)]
    [InlineData(Absent, Absent, Absent, Absent, Outcome.None, Absent)]
    public void The_estimate_reaches_the_floor_and_is_interior_if_it_can_be(
        double interior,
        double boundary,
        double corner,
        double floor,
        Outcome outcome,
        double value
    )
    {
        Solution solution = With(interior, boundary, corner);
        solution.RaiseFloor(Verdict.Decide(With(floor)));

        Verdict.Decide(solution);

        Assert.Equal((outcome, value), (solution.Outcome, solution.Estimate?.LogLikelihood ?? Absent));
    }

    [Theory]
    [InlineData(-5, Absent, -6, Outcome.Interior)]
    [InlineData(-5, Absent, -4, Outcome.Failed)]
    [InlineData(Absent, -3, -6, Outcome.Failed)]
    [InlineData(Absent, Absent, -6, Outcome.Failed)]
    public void A_doubt_that_could_change_the_estimate_is_a_failure(
        double interior,
        double boundary,
        double doubt,
        Outcome outcome
    )
    {
        Solution solution = With(interior, boundary);
        solution.Unconfirmed = doubt;

        Assert.Equal(outcome, Verdict.Decide(solution).Outcome);
    }

    [Theory]
    [InlineData(-5, Outcome.Interior)]
    [InlineData(Absent, Outcome.Failed)]
    public void An_edge_that_failed_matters_only_without_an_interior_estimate(double interior, Outcome outcome)
    {
        Solution solution = With(interior);
        solution.FailedEdges = [new(Any) { Failure = new(FailureKind.PathLost) }];

        Assert.Equal(outcome, Verdict.Decide(solution).Outcome);
    }

    [Theory]
    [InlineData(-4, Outcome.None)]
    [InlineData(-5, Outcome.Interior)]
    public void A_level_top_above_every_candidate_leaves_no_estimate(double top, Outcome outcome)
    {
        Solution solution = With(-5);
        solution.LevelTop = top;

        Assert.Equal(outcome, Verdict.Decide(solution).Outcome);
    }

    private static Maximum At(double value) => new(Any, Any.CreateObjective(default).Surface, [0], value);

    private static Solution With(double interior, double boundary = Absent, double corner = Absent)
    {
        var solution = new Solution(Any);
        Maximum[] all =
        [
            At(interior),
            At(boundary) with
            {
                Edge = new(Any, new((ILikelihoodModel)null!, "on a boundary")),
            },
            At(corner) with
            {
                Edge = new(Any, new((ILikelihoodModel)null!, "in a corner") { IsCorner = true }),
            },
        ];
        foreach (Maximum maximum in all.Where(maximum => maximum.LogLikelihood > Absent))
            solution.Add(maximum);
        return solution;
    }

    private sealed class Problem : LikelihoodProblem
    {
        public override string Name => "any";

        public override IReadOnlyList<Parameter> Parameters => [new("x", ParameterKind.Real)];

        internal override double Observations => 10;

        internal override Objective CreateObjective(CancellationToken cancellation) => FormulaSurface.Of(1, v => v[0]);
    }
}
