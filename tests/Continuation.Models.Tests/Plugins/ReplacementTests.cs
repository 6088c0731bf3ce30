using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Plugins;
using Microsoft.Extensions.DependencyInjection;

namespace Continuation.Models.Tests.Plugins;

public class ReplacementTests
{
    public static TheoryData<string> Names =>
        [
            "logistic",
            "LogLogistic",
            "glo",
            "log-pearson3",
            "gompertz",
            "weibull-cure",
            "weibull-mixture",
            "weibull-competing",
        ];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_registered_model_wins_over_a_newer_built_in_one_in_either_order(string name)
    {
        ILikelihoodModel own = new Named(name);
        IServiceCollection[] orders =
        [
            new ServiceCollection().AddContinuation().AddSingleton(own),
            new ServiceCollection().AddSingleton(own).AddContinuation(),
        ];
        foreach (IServiceCollection services in orders)
        {
            using ServiceProvider provider = services.BuildServiceProvider();
            ModelCatalog catalog = provider.GetRequiredService<ModelCatalog>();
            ILikelihoodModel builtIn = Assert.Single(catalog.Replaced);
            Assert.Equal(name, builtIn.Name, ignoreCase: true);
            Assert.Same(own, catalog.Find(builtIn.Name));
            Assert.Contains(own, catalog.Models);
            Assert.DoesNotContain(builtIn, catalog.Models);
        }
    }

    [Theory]
    [InlineData("glo", "glo")]
    [InlineData("glo", "weibull")]
    public void Any_other_clash_is_refused(string first, string second) =>
        Assert.Contains(
            $"Two models are named '{second}'",
            Assert
                .Throws<PluginException>(() =>
                    new ModelCatalog([.. Distributions.All, new Named(first), new Named(second)])
                )
                .Message
        );

    private sealed class Named(string name)
        : DistributionModel(name, "a plugin", new Parameter("scale", ParameterKind.Scale))
    {
        public override Real LogDensity(Real x, ReadOnlySpan<Real> p) => -Real.Log(2 * p[0]) - (Real.Abs(x) / p[0]);

        public override double[] Start(SampleSummary sample) => [1];
    }
}
