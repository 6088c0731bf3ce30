using Continuation.Differentiation;
using Continuation.Paths;
using static Continuation.Core.Tests.Paths.Problems;

namespace Continuation.Core.Tests.Paths;

public class ScalingTests
{
    private static readonly Dictionary<
        string,
        (Equations Equations, double[] Start, int Coordinate, double End)
    > Cases = new()
    {
        ["Watson 5"] = (Watson, new double[6], 5, 1),
        ["Watson 10"] = (Watson, new double[11], 10, 1),
        ["Freudenstein-Roth"] = (FreudensteinRoth, [15, -2, 0], 2, 1),
        ["Brown"] = (BrownHomotopy, new double[11], 10, 1),
        ["two-point Bratu"] = (TwoPointBratu, new double[3], 0, 6),
        ["Bratu"] = (Bratu, new double[30], 14, 4),
        ["cell kinetics"] = (CellKinetics, new double[6], 5, 50),
        ["circle"] = (Circle, [1, 0], 0, 2),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Units_of_unknowns_and_equations_change_no_event(string name) =>
        CompareInOtherUnits(name, 12, Curve.FromEquations);

    [Theory]
    [InlineData("Watson 5")]
    [InlineData("Freudenstein-Roth")]
    [InlineData("two-point Bratu")]
    [InlineData("cell kinetics")]
    [InlineData("circle")]
    public void Differences_find_the_same_events_in_any_units(string name) =>
        CompareInOtherUnits(name, 6, (unknowns, equations, _) => Curve.FromFunction(unknowns, (y, h) =>
            {
                var values = new Real[h.Length];
                equations([.. y.ToArray().Select(value => (Real)value)], values);
                values.Select(value => value.Value).ToArray().CopyTo(h);
            }));

    [Theory]
    [InlineData(1e6, 0)]
    [InlineData(0, 1e6)]
    [InlineData(-1e4, 1e7)]
    public void A_circle_far_from_the_origin_closes(double x, double t)
    {
        TracedPath path = Curve.FromEquations(2, (y, h) => Circle([y[0] - x, y[1] - t], h)).Trace([x + 1, t]);

        Assert.Equal(StopReason.Closed, path.Stop);
        AssertClose([t + 1, t - 1], path.TurningPoints.Select(fold => fold.Point[1]), 1e-8);
        Assert.Equal(2 * Math.PI, path.Points[^1].ArcLength, 2e-3 * Math.PI);
    }

    [Fact]
    public void An_unknown_that_is_only_rounding_noise_neither_slows_the_path_nor_turns()
    {
        Curve curve = Curve.FromEquations(3, (y, h) =>
        {
            Circle([y[0], y[2]], h);
            h[1] =
                y[1]
                - (Real.Square(Real.Sin(y[0])) + Real.Square(Real.Cos(y[0])) - 1)
                - (Real.Tan(Real.Atan(y[2])) - y[2]);
        });

        TracedPath path = curve.Trace([1, 0, 0], new() { Events = [EventRule.TurningPoint(1)] });

        Assert.Equal(StopReason.Closed, path.Stop);
        Assert.Equal(["t", "t"], path.Events.Select(e => e.Name));
        Assert.InRange(path.Statistics.Steps, 1, 100);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(12)]
    public void An_unknown_with_a_flat_start_is_followed(int power)
    {
        TracedPath path = Curve
            .FromEquations(2, (y, h) => h[0] = y[0] - Real.Pow(y[1], power))
            .Trace([0, 0], Until(1, 2));

        Assert.Equal(Math.Pow(2, power), path.Points[^1][0], 1e-9);
        Assert.InRange(path.Statistics.Steps, 1, 250);
    }

    [Fact]
    public void A_long_wavy_curve_keeps_every_fold()
    {
        static double Slope(double x) => (5 * Math.Cos(5 * x)) + (4 * Math.Cos(2 * Math.Sqrt(2) * x));
        Curve curve = Curve.FromEquations(2, (y, h) =>
            h[0] = y[1] - Real.Sin(5 * y[0]) - (Math.Sqrt(2) * Real.Sin(2 * Math.Sqrt(2) * y[0]))
        );

        TracedPath path = curve.Trace([0, 0], Until(0, 100));

        AssertClose(Zeros(Slope, 0, 100), path.TurningPoints.Select(fold => fold.Point[0]), 1e-8);
    }

    [Fact]
    public void A_parameter_that_dies_away_keeps_its_digits_and_does_not_turn()
    {
        TracedPath path = Curve
            .FromEquations(2, (y, h) => h[0] = y[0] - (y[1] * Real.Exp(y[0])))
            .Trace([0, 0], Until(0, 100));

        Assert.Equal(1, Assert.Single(path.TurningPoints).Point[0], 1e-9);
        Assert.Equal(1, path.Points[^1][1] / (100 * Math.Exp(-100)), 1e-9);
    }

    [Fact]
    public void An_asymptote_has_no_folds()
    {
        TracedPath path = Curve.FromEquations(2, (y, h) => h[0] = (y[0] * (1 - y[1])) - 1).Trace([1, 0]);

        Assert.Equal(StopReason.Unbounded, path.Stop);
        Assert.Empty(path.Events);
    }

    [Fact]
    public void An_unknown_may_rest_at_zero_and_move_again()
    {
        Curve curve = Curve.FromEquations(2, (y, h) => h[0] = y[0] - Real.Pow(Real.Max(0, Real.Sin(y[1])), 3));

        Assert.Equal(Math.Pow(Math.Sin(20), 3), curve.Trace([0, 0], Until(1, 20)).Points[^1][0], 1e-12);
    }

    private static void CompareInOtherUnits(string name, int trials, Func<int, Equations, string[], Curve> create)
    {
        (Equations equations, double[] start, int coordinate, double end) = Cases[name];
        TracedPath plain = Curve.FromEquations(start.Length, equations).Trace(start, Until(coordinate, end));
        Assert.NotEmpty(plain.Events);
        var random = new Random(1);
        for (int trial = 0; trial < trials; trial++)
        {
            double[] units = random.GetItems([1e-6, 1, 1e6], start.Length),
                weights = random.GetItems([1e-9, 1, 1e9], start.Length);
            Curve curve = create(
                start.Length,
                (y, h) =>
                {
                    equations([.. y.ToArray().Select((value, i) => value / units[i])], h);
                    for (int i = 0; i < h.Length; i++)
                        h[i] *= weights[i];
                },
                null
            );

            TracedPath path = curve.Trace(
                [.. start.Select((value, i) => value * units[i])],
                Until(coordinate, end * units[coordinate])
            );

            Assert.Equal(plain.Stop, path.Stop);
            Assert.Equal(plain.Events.Select(e => e.Kind), path.Events.Select(e => e.Kind));
            foreach ((PathEvent expected, PathEvent actual) in plain.Events.Zip(path.Events))
                AssertClose(
                    expected.Point.Coordinates,
                    actual.Point.Coordinates.Select((value, i) => value / units[i]),
                    1e-6
                );

            // From zero, a parameter's scale starts at 1 and grows by at least 0.25/√5 a step: 130 steps to reach 1e6.
            Assert.InRange(path.Statistics.Steps, 1, (1.3 * plain.Statistics.Steps) + (units[^1] > 1 ? 130 : 20));
        }
    }
}
