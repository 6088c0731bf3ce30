using System.CommandLine;
using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Models.Plugins;
using Continuation.Runner.Output;
using Microsoft.Extensions.DependencyInjection;

namespace Continuation.Runner.Commands;

/// <summary>The options that say which models exist and how many threads may fit them.</summary>
internal sealed class ModelFlags(Verb verb)
{
    // Any more is taken for a typing error.
    private const int MostThreads = 1024;

    private readonly Option<string[]> plugin = verb.Flags("--plugin", "FILE.dll", "Load the models in this assembly.");
    private readonly Option<string> threads = verb.Flag(
        "--threads",
        "N",
        "How many threads to use. Default: one for each core."
    );

    public string[] Plugins(Arguments arguments) => arguments.Texts(plugin);

    public int Threads(Arguments arguments) =>
        (int?)arguments.Whole(threads, 1, MostThreads) ?? Environment.ProcessorCount;

    public ModelCatalog Load(Arguments arguments, Terminal terminal)
    {
        _ = Threads(arguments);

        // A container takes a tenth of a small run to build, so it is left until there is something to add.
        ModelCatalog catalog = Plugins(arguments) is { Length: > 0 } paths ? LoadWith(paths) : new(Distributions.All);
        foreach (ILikelihoodModel model in catalog.Replaced)
            terminal.Note($"A plugin's {model.Name} replaces the built-in model of that name.");
        return catalog;
    }

    private static ModelCatalog LoadWith(string[] plugins)
    {
        IServiceCollection services = new ServiceCollection().AddContinuation();
        foreach (ILikelihoodModel model in plugins.DistinctBy(FullPath).SelectMany(PluginLoader.Load))
            services.AddSingleton(model);
        using ServiceProvider provider = services.BuildServiceProvider();
        return provider.GetRequiredService<ModelCatalog>();
    }

    private static string FullPath(string path) => FileIdentity.IsName(path) ? FileIdentity.Resolve(path) : path;
}
