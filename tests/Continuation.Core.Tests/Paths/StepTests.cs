using Continuation.Paths;

namespace Continuation.Core.Tests.Paths;

/// <summary>The parts of one step, on arcs of the unit circle (cos θ, sin θ) with unit scales.</summary>
public class StepTests
{
    private const double Top = Math.PI / 2;

    private readonly Metric metric;
    private readonly NewtonCorrector corrector;

    public StepTests()
    {
        var circle = new ScaledCircle();
        metric = new Metric(circle);
        metric.Reset([1, 0], 1);
        corrector = new NewtonCorrector(circle, metric);
        corrector.Reset([], isSafeguarded: true);
    }

    [Fact]
    public void The_corrector_moves_across_the_tangent_onto_the_curve()
    {
        var node = new Node(2) { Point = { [0] = 1, [1] = 0.6 } };
        corrector.Across([0, 1]);

        Assert.Equal(Correction.Converged, corrector.Correct(node, NewtonCorrector.FullPrecision, 1));

        Assert.Equal([0.8, 0.6], node.Point, (a, b) => Math.Abs(a - b) < 1e-14);
        Assert.Equal([-0.6, 0.8], node.Tangent, (a, b) => Math.Abs(a - b) < 1e-9);

        // Newton's updates on x² = 0.64 from 1 are 0.36/2, and then 0.18²/(2·0.82).
        Assert.Equal(0.18, corrector.Distance, 1e-15);
        Assert.Equal(0.18 / 1.64, corrector.Contraction, 1e-14);
    }

    [Theory]
    [InlineData(0.6, 0.1)]
    [InlineData(1.2, 10)]
    public void The_corrector_fails_if_the_curve_is_out_of_reach_or_misses_the_plane(double y, double reach)
    {
        corrector.Across([0, 1]);

        Assert.Equal(Correction.Diverged, corrector.Correct(new Node(2) { Point = { [0] = 1, [1] = y } }, 1e-8, reach));
    }

    // The series of 2 sin(α/2)·(1 + (1 − cos α)/12) is α − 3α⁵/640 + O(α⁷).
    [Fact]
    public void An_arc_is_as_long_as_its_angle_to_fifth_order() =>
        Assert.Equal(0.2 - (3 * Math.Pow(0.2, 5) / 640), Arc(1, 1.2).Length, 1e-8);

    [Theory]
    [InlineData(0.15)]
    [InlineData(0.6)]
    public void The_excess_is_the_turn_over_the_nominal_angle(double turn) =>
        Assert.Equal(2 * Math.Sin(turn / 2) / 0.3, StepControl.Excess(Arc(0, turn), 0, 0, 0.3), 1e-12);

    [Fact]
    public void The_excess_is_the_root_of_a_slow_contraction_over_a_quarter() =>
        Assert.Equal(1.5, StepControl.Excess(Arc(0, 0.01), 0, 0.5625, 0.3), 1e-12);

    [Theory]
    [InlineData(2, false, 0.5)]
    [InlineData(0, false, 2)]
    [InlineData(0, true, 1 / 0.7)]
    public void The_next_step_undoes_the_excess_but_grows_within_limits(double excess, bool isRetry, double expected) =>
        Assert.Equal(expected, StepControl.NextLength(1, excess, isRetry));

    [Theory]
    [InlineData(0.995, 0.25)]
    [InlineData(0.98, 1)]
    [InlineData(1.1, 1)]
    public void A_step_is_split_at_its_peak_only_if_it_could_cross_a_target_twice(double target, double expected)
    {
        // From sin θ = 0.9928 over the top to 0.9359.
        var options = new TraceOptions { Events = [EventRule.Target(1, target)] };

        Assert.Equal(expected, StepControl.SafeShare(Arc(Top - 0.12, Top + 0.36), metric, options), 0.01);
    }

    [Fact]
    public void A_fold_is_located_at_the_top() => AssertLocates(EventRule.TurningPoint(1), Top);

    [Fact]
    public void A_target_is_located_at_its_arc_cosine() => AssertLocates(EventRule.Target(0, 0.05), Math.Acos(0.05));

    [Theory]
    [InlineData(1)]
    [InlineData(200)]
    [InlineData(-200)]
    public void A_zero_is_located_however_steep_its_function(double rate) =>
        AssertLocates(EventRule.Zero("steep", y => Math.Exp(rate * (y[0] + 0.05)) - 1), Math.Acos(-0.05));

    private void AssertLocates(EventRule rule, double angle)
    {
        Segment step = Arc(Top - 0.1, Top + 0.2);
        var found = new Node(2);

        double u = new EventLocator(corrector, metric, 2).Locate(
            step,
            rule,
            rule.Test(step.From),
            rule.Test(step.To),
            found
        );

        Assert.Equal(Math.Cos(angle), found.Point[0], 1e-10);
        Assert.Equal(Math.Sin(angle), found.Point[1], 1e-10);
        Assert.Equal((angle - Top + 0.1) / 0.3, u, 0.01);
    }

    private Segment Arc(double from, double to) => new(At(from), At(to), metric);

    private static Node At(double angle)
    {
        (double sin, double cos) = Math.SinCos(angle);
        return new Node(2)
        {
            Point = { [0] = cos, [1] = sin },
            Tangent = { [0] = -sin, [1] = cos },
            Orientation = 1,
        };
    }

    private sealed class ScaledCircle : Curve
    {
        public override int Unknowns => 2;

        public override bool TryEvaluate(ReadOnlySpan<double> point, Span<double> residuals, Span<double> jacobian) =>
            Problems.UnitCircle.TryEvaluate(point, residuals, jacobian);

        public override bool TryGetScales(ReadOnlySpan<double> point, Span<double> scales)
        {
            scales.Fill(1);
            return true;
        }
    }
}
