using Continuation.Numerics;

namespace Continuation.Core.Tests.Numerics;

public class DifferencesTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(1e-30)]
    [InlineData(1e30)]
    public void The_gradient_and_Hessian_match_the_closed_form_in_any_unit(double unit)
    {
        var differences = new Differences((p, f) => f[0] = Math.Exp(p[0] / unit) * Math.Sin(p[1]), 2, 1);
        double[] value = new double[1],
            gradient = new double[2],
            hessian = new double[4];

        Assert.True(differences.TryDifferentiate([0.5 * unit, 1], [unit, 1], value, gradient, hessian));

        double sine = Math.Exp(0.5) * Math.Sin(1),
            cosine = Math.Exp(0.5) * Math.Cos(1);
        Assert.Equal(sine, value[0], 1e-15);
        Assert.Equal(sine, gradient[0] * unit, 1e-11);
        Assert.Equal(cosine, gradient[1], 1e-11);
        Assert.Equal(sine, hessian[0] * unit * unit, 1e-8);
        Assert.Equal(cosine, hessian[1] * unit, 1e-8);
        Assert.Equal(hessian[1], hessian[2]);
        Assert.Equal(-sine, hessian[3], 1e-8);
    }

    [Fact]
    public void Smooth_and_constant_outputs_cost_four_calls_for_each_unknown()
    {
        int calls = 0;
        void Function(ReadOnlySpan<double> p, Span<double> f)
        {
            calls++;
            f[0] = p[0] * p[1];
            f[1] = 0;
            f[2] = Math.Exp(p[0]) * Math.Exp(-p[0]);
        }

        double[] jacobian = new double[6];
        Assert.True(new Differences(Function, 2, 3).TryDifferentiate([2, 3], [1, 1], new double[3], jacobian, []));

        Assert.Equal(1 + (4 * 2), calls);
        Assert.Equal([3, 2, 0, 0, 0, 0], jacobian, (a, b) => Math.Abs(a - b) < 1e-11);
    }

    [Theory]
    [InlineData(1e-2)]
    [InlineData(1e-4)]
    public void The_step_shrinks_beside_the_end_of_the_domain_only_for_the_output_that_needs_it(double gap)
    {
        var differences = new Differences((p, f) => (f[0], f[1]) = (Math.Log(p[0]), 100 + Math.Sin(p[0])), 1, 2);
        double[] jacobian = new double[2];

        Assert.True(differences.TryDifferentiate([gap], [1], new double[2], jacobian, []));

        Assert.Equal(1, jacobian[0] * gap, 1e-7);
        Assert.Equal(Math.Cos(gap), jacobian[1], 3e-11);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    public void There_is_no_derivative_on_or_beyond_the_end_of_the_domain(double x) =>
        Assert.False(new Differences((p, f) => f[0] = Math.Sqrt(p[0]), 1, 1).TryDifferentiate([x], [1], [0], [0], []));

    [Fact]
    public void Several_outputs_have_no_Hessian() =>
        Assert.Throws<ArgumentException>("hessian", () =>
            new Differences((_, _) => { }, 1, 2).TryDifferentiate([0], [1], [0, 0], [0, 0], [0])
        );

    [Theory]
    [InlineData(0, 1e-8)]
    [InlineData(1e-17, 1)]
    [InlineData(2, 1)]
    [InlineData(1e6, 1)]
    public void Without_scales_the_step_is_found(double x, double scale)
    {
        double[] slope = new double[1];

        Assert.True(
            new Differences((p, f) => f[0] = Math.Exp((p[0] - x) / scale), 1, 1).TryDifferentiate([x], [0], slope)
        );

        Assert.Equal(1, slope[0] * scale, 1e-9);
    }

    [Fact]
    public void Without_scales_a_limit_is_differenced_from_inside()
    {
        double highest = 0;
        double[] slope = new double[1];
        var differences = new Differences((p, f) => f[0] = Math.Exp(Seen(p[0])), 1, 1, (_, value) => value <= 1);
        double Seen(double x)
        {
            highest = Math.Max(highest, x);
            return x;
        }

        Assert.True(differences.TryDifferentiate([1], [0], slope));

        Assert.Equal(Math.E, slope[0], 1e-9);
        Assert.Equal(1, highest);
    }
}
