using System.Text.Json.Nodes;
using Examples.Plugins;

namespace Continuation.Runner.Tests.Commands;

public class NestedPluginTests
{
    // The loader's log-logistic and the one that Burr grows from are different instances.
    [Fact]
    public void Two_nested_models_of_a_plugin_get_their_likelihood_ratio_test()
    {
        Tool run = Tool.Run(
            "fit @bearings --model log-logistic,burr --format json --plugin",
            "",
            typeof(Burr).Assembly.Location
        );

        // SciPy's Nelder-Mead on the two densities gives maxima of −54.5140994294 and −52.8045467349.
        JsonNode burr = run.Objects.Single(fit => (string)fit["model"] == "burr");
        JsonNode test = Assert.Single(burr["comparison"]["tests"].AsArray());
        Assert.Equal("log-logistic", (string)test["simpler"]);
        Assert.Equal(3.419105389, (double)test["statistic"], 1e-8);
        Assert.Equal(0.064445928, (double)test["pValue"], 1e-8);
    }
}
