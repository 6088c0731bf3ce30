using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Plugins;
using static Continuation.Models.Tests.Plugins.Fits;

namespace Continuation.Models.Tests.Plugins;

/// <summary>A Weibull whose shape, or minus that, is bounded at 1, against the built-in one.</summary>
public class BoundedParameterTests
{
    public static TheoryData<double, double> Ranges =>
        new()
        {
            { 1, 9 },
            { 1, double.PositiveInfinity },
            { double.NegativeInfinity, -1 },
        };

    [Theory]
    [MemberData(nameof(Ranges))]
    public void Inside_its_range_a_bound_changes_no_answer(double lower, double upper)
    {
        double[] values = Distributions.Weibull.Create(2.5, 40).Draw(60, seed: 1);
        (Formula model, int sign) = (Bounded(lower, upper), Math.Sign(upper));
        (FitResult free, FitResult fit) = (Distributions.Weibull.Fit(values), model.Fit(values));
        Assert.Empty(ModelChecker.Check(model));
        HasEstimate(fit, [sign * free.Estimate.Parameters["shape"], free.Estimate.Parameters["scale"]], 1e-7);
        Quantity shape = Quantity.Parameter("shape");
        Near(free.Measure(shape).StandardError.Value, fit.Measure(shape).StandardError.Value, 1e-6);
        ConfidenceInterval interval = fit.ProfileInterval(shape);
        Near(free.ProfileInterval(shape).Lower.Value, sign > 0 ? interval.Lower.Value : -interval.Upper.Value, 1e-6);
        FitOptions At(double value) => new() { Fixed = new Dictionary<string, double> { ["shape"] = value } };
        Near(
            Distributions.Weibull.Fit(Sample.FromValues(values), At(3)).Estimate.LogLikelihood,
            model.Fit(Sample.FromValues(values), At(3 * sign)).Estimate.LogLikelihood,
            1e-10
        );
    }

    [Theory]
    [MemberData(nameof(Ranges))]
    public void A_fit_stops_at_the_bound_which_is_a_boundary_if_it_is_declared(double lower, double upper)
    {
        double[] values = Distributions.Weibull.Create(0.6, 40).Draw(60, seed: 1);
        Formula model = Bounded(lower, upper);
        FitResult fit = model.Fit(values);
        Assert.Equal((Outcome.Boundary, Distributions.Exponential), (fit.Outcome, fit.Estimate.Form));
        Near(values.Average(), fit.Estimate.Parameters["scale"], 1e-9);
        Assert.Equal(
            Outcome.None,
            new Formula(model) { Edges = [] }
                .Fit(values)
                .Outcome
        );
    }

    [Theory]
    [MemberData(nameof(Ranges))]
    public void An_interval_that_reaches_the_bound_goes_no_further(double lower, double upper)
    {
        double[] values = Distributions.Weibull.Create(1.15, 40).Draw(30, seed: 1);
        Quantity shape = Quantity.Parameter("shape");
        ConfidenceInterval free = Distributions.Weibull.Fit(values).ProfileInterval(shape);
        Assert.InRange(1, free.Lower.Value, free.Estimate.Value);
        ConfidenceInterval held = Bounded(lower, upper).Fit(values).ProfileInterval(shape);
        (double? near, double? far) = upper > 0 ? (held.Lower, held.Upper) : (-held.Upper, -held.Lower);
        Near(free.Upper.Value, far.Value, 1e-6);
        Assert.True(near is null or 1, held.ToString());
    }

    private static Formula Bounded(double lower, double upper)
    {
        int sign = Math.Sign(upper);
        return new("bounded", Parameter.Between("shape", lower, upper), Terms.Scale())
        {
            Density = (x, p) =>
                Real.Log(sign * p[0] / x) + (sign * Terms.Power(x, p)) - Real.Exp(sign * Terms.Power(x, p)),
            Survival = (x, p) => -Real.Exp(sign * Terms.Power(x, p)),
            Range = Terms.Positive,
            Edges = [new(Distributions.Exponential, "shape", sign)],
            Begin = s => [2 * sign, s.Mean],
        };
    }
}
