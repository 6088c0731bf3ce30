using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.Loader;
using Continuation.Differentiation;
using Continuation.Likelihood;
using Continuation.Models.Plugins;
using Examples.Plugins;

namespace Continuation.Models.Tests.Plugins;

public sealed class PluginLoaderTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory().FullName;

    public void Dispose()
    {
        // Windows keeps a loaded assembly locked.
        if (!OperatingSystem.IsWindows())
            Directory.Delete(folder, recursive: true);
    }

    [Fact]
    public void The_examples_load_and_share_the_hosts_assemblies_even_if_copies_lie_beside_them()
    {
        foreach (Type type in new[] { typeof(Burr), typeof(DistributionModel), typeof(Sample) })
            File.Copy(type.Assembly.Location, Path.Combine(folder, Path.GetFileName(type.Assembly.Location)));
        Emit("Unnamed", typeof(Throws));
        string path = Path.Combine(folder, "Examples.Plugins.dll");

        // <snippet load-plugin>
        IReadOnlyList<ILikelihoodModel> models = PluginLoader.Load(path);
        // </snippet>
        Assert.Equal(["burr", "log-logistic", "normal-mixture", "plugin-gev"], models.Select(model => model.Name));
        Assert.Same(Distributions.Gumbel, models[3].GrowsFrom[0].Simpler);
        Fits.Agree(new Burr().Fit(Fits.Read("bearings")), models[0].Fit(Fits.Read("bearings")));
    }

    [Fact]
    public void A_dependency_is_found_beside_the_plugin_and_named_if_it_is_not_there()
    {
        string dependency = Emit("Dependency", typeof(Sound));
        using var bytes = new MemoryStream(File.ReadAllBytes(dependency));
        string path = Emit("Dependent", new AssemblyLoadContext(null).LoadFromStream(bytes).GetExportedTypes()[0]);
        File.Move(dependency, dependency + ".away");
        Refuses(path, "needs Dependency");
        File.Move(dependency + ".away", dependency);
        Assert.Equal("log-logistic", Assert.Single(PluginLoader.Load(path)).Name);
    }

    [Fact]
    public void A_file_that_is_no_plugin_is_refused()
    {
        string text = Path.Combine(folder, "text.dll");
        Refuses(text, "no such file");
        Refuses("", "no such file");
        Refuses(folder, "folder");
        File.WriteAllText(text, "x,y\n1,2\n");
        Refuses(text, "not a .NET assembly");
        File.WriteAllText(text, "");
        Refuses(text, "not a .NET assembly");
        Refuses(Emit("Empty", typeof(object)), "no model");
        Refuses(
            Emit("Private", typeof(Sound), MethodAttributes.Private),
            "Model0 has no public parameterless constructor"
        );
        Refuses(Emit("Twice", typeof(Sound), copies: 2), "Two models are named 'log-logistic'");
    }

    [Theory]
    [InlineData(typeof(Throws), "constructor of Model0 threw InvalidOperationException: no licence")]
    [InlineData(
        typeof(FormulaThrows),
        "'log-logistic' (Model0) cannot be used: its LogDensity threw IndexOutOfRangeException"
    )]
    [InlineData(typeof(NotANumber), "it is NaN at x = ")]
    [InlineData(typeof(BadName), "'my model' (Model0) cannot be used: its name must")]
    [InlineData(typeof(RepeatedParameter), "two parameters are named 'a'")]
    [InlineData(typeof(Clashes), "Two models are named 'Weibull'")]
    public void A_faulty_model_is_refused(Type type, string words) => Refuses(Emit(type.Name, type), words);

    [Fact]
    public void A_plugin_for_a_newer_version_is_refused_before_its_missing_types_are_met()
    {
        // A later Continuation.Models, with a base class that this one lacks.
        var later = new PersistedAssemblyBuilder(new("Continuation.Models, Version=7.1.0.0"), typeof(object).Assembly);
        later.DefineDynamicModule("later").DefineType("FutureModel", TypeAttributes.Public).CreateType();
        using var bytes = new MemoryStream();
        later.Save(bytes);
        bytes.Position = 0;
        var context = new AssemblyLoadContext(null);
        string path = Emit("Future", context.LoadFromStream(bytes).GetExportedTypes()[0]);
        string host = typeof(DistributionModel).Assembly.GetName().Version.ToString(3);
        string words = $"Future was built for Continuation 7.1.0, and this is {host}.";
        Refuses(path, words);
        Refuses(Emit("Indirect", context.LoadFromAssemblyPath(path).GetExportedTypes()[0]), words);
        Refuses(Emit("Missing", typeof(CallsMissingMember)), "may have been built for a newer Continuation");
    }

    private static void Refuses(string path, string words)
    {
        string message = Assert.Throws<PluginException>(() => PluginLoader.Load(path)).Message;
        Assert.Contains($"'{path}'", message);
        Assert.Contains(words, message);
    }

    // Writes an assembly whose only public classes derive from one of those below.
    private string Emit(string name, Type parent, MethodAttributes access = MethodAttributes.Public, int copies = 1)
    {
        var assembly = new PersistedAssemblyBuilder(new AssemblyName(name), typeof(object).Assembly);
        ModuleBuilder module = assembly.DefineDynamicModule(name);
        for (int i = 0; i < copies; i++)
        {
            TypeBuilder type = module.DefineType($"{name}.Model{i}", TypeAttributes.Public, parent);
            type.DefineDefaultConstructor(access);
            type.CreateType();
        }

        string path = Path.Combine(folder, $"{name}.dll");
        assembly.Save(path);
        return path;
    }

    public class Sound() : Formula(new LogLogistic());

    public class Throws : Sound
    {
        public Throws() => throw new InvalidOperationException("no licence");
    }

    public class FormulaThrows : Sound
    {
        public override Real LogDensity(Real x, ReadOnlySpan<Real> p) => p[2];
    }

    public class CallsMissingMember : Sound
    {
        public override Real LogDensity(Real x, ReadOnlySpan<Real> p) =>
            throw new MissingMethodException("Real", "Zeta");
    }

    public class NotANumber : Sound
    {
        public override Real LogDensity(Real x, ReadOnlySpan<Real> p) => Real.Log(-p[0]);
    }

    public class BadName() : Formula("my model", new Parameter("a", ParameterKind.Real));

    public class RepeatedParameter() : Formula("twice", new("a", ParameterKind.Real), new("a", ParameterKind.Scale));

    public class Clashes() : Formula("Weibull", new Parameter("mean", ParameterKind.Location))
    {
        public override Real LogDensity(Real x, ReadOnlySpan<Real> p) => -Math.PI * Real.Square(x - p[0]);

        public override double[] Start(SampleSummary sample) => [sample.Mean];
    }
}
