using Continuation.Numerics;

namespace Continuation.Core.Tests.Numerics;

public class RootBracketTests
{
    [Theory]
    [InlineData(0, 2, 1)]
    [InlineData(2, 0, 1)]
    [InlineData(0, 2, -1)]
    [InlineData(2, 0, -1)]
    public void The_ends_keep_their_signs_and_close_on_the_last_bit(double a, double b, int sign)
    {
        // A fused product has the exact sign of x² − 2, which is never zero.
        (RootBracket bracket, int calls) = Solve(x => sign * Math.FusedMultiplyAdd(x, x, -2), a, b);

        Assert.Equal(Math.Sqrt(2), bracket.Root);
        Assert.Equal(a < b ? Math.BitIncrement(bracket.A) : Math.BitDecrement(bracket.A), bracket.B);
        Assert.InRange(calls, 1, 12);
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(3)]
    [InlineData(1e200)]
    public void A_root_of_any_size_is_found_between_infinite_ends(double root) =>
        Assert.Equal(1, Solve(x => Math.Log(x / root), 0, double.PositiveInfinity).Bracket.Root / root, 1e-15);

    [Fact]
    public void A_sign_alone_is_bisected_down_to_the_tolerance()
    {
        (RootBracket bracket, int calls) = Solve(x => (x - 0.3) * double.PositiveInfinity, 0, 1, 1.0 / 1024);

        Assert.Equal((307.0 / 1024, 308.0 / 1024, 10), (bracket.A, bracket.B, calls));
    }

    [Fact]
    public void A_root_that_defeats_false_position_is_still_enclosed()
    {
        RootBracket bracket = Solve(x => Math.Pow(x - 0.3, 9), -1, 50, 1e-9).Bracket;

        Assert.InRange(0.3, bracket.A, bracket.B);
        Assert.InRange(bracket.B - bracket.A, 0, 1e-9);
    }

    [Theory]
    [InlineData(1, 5)]
    [InlineData(5, 1)]
    public void A_zero_at_an_end_needs_no_call(double a, double b)
    {
        (RootBracket bracket, int calls) = Solve(x => x - 1, a, b);

        Assert.Equal((1, 0), (bracket.Root, calls));
    }

    [Theory]
    [InlineData(0, 100)]
    [InlineData(100, 0)]
    public void An_end_outside_the_domain_is_drawn_in(double a, double b) =>
        Assert.Equal(3, Solve(x => 1 - Math.Sqrt(4 - x), a, b).Bracket.Root, 1e-15);

    [Fact]
    public void A_guess_of_the_callers_narrows_the_bracket()
    {
        var bracket = new RootBracket(0, -1, 4, 3);
        bracket.Narrow(2, 1);

        Assert.Equal((0, 2), (bracket.A, bracket.B));
        Assert.True(bracket.TryNext(out double x));
        Assert.Equal(1, x);
    }

    private static (RootBracket Bracket, int Calls) Solve(
        Func<double, double> f,
        double a,
        double b,
        double tolerance = 0
    )
    {
        var bracket = new RootBracket(a, f(a), b, f(b), tolerance);
        int calls = 0;
        for (; bracket.TryNext(out double x); calls++)
        {
            Assert.True(x > Math.Min(bracket.A, bracket.B) && x < Math.Max(bracket.A, bracket.B));
            bracket.Narrow(f(x));
        }

        return (bracket, calls);
    }
}
