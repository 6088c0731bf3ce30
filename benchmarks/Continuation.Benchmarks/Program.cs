using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Continuation.Benchmarks;
using Perfolizer.Horology;

if (args is ["time", .. string[] work])
    return Timings.Print(work);
if (args is ["turns", .. string[] workByTurns])
    return Timings.PrintTurns(workByTurns);

// In process, so that no second restore and build is needed.
Job job = Job
    .Default.WithToolchain(InProcessEmitToolchain.Instance)
    .WithWarmupCount(4)
    .WithIterationCount(10)
    .WithIterationTime(TimeInterval.FromMilliseconds(150));
BenchmarkSwitcher
    .FromAssembly(typeof(Timings).Assembly)
    .Run(args, DefaultConfig.Instance.AddJob(job).AddDiagnoser(MemoryDiagnoser.Default));
return 0;
