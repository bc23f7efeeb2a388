namespace Lgcp.Silo.Requests;

/// <summary>The parts of a job that a setting can affect. A command takes the settings of the parts that it has.</summary>
[Flags]
internal enum Topics
{
    None = 0,
    Reading = 1,
    Pairs = 2,
    FirstOrder = 4,
    Fitting = 8,
    CrossValidation = 16,
    Bootstrap = 32,
    Simulations = 64,
    Seed = 128,
    Preset = 256,
    Assessment = 1024,
    Rivals = 2048,

    Score = Reading | Pairs | FirstOrder | Seed,
    Fit = Score | Fitting | Bootstrap,
    Assess = Score | Simulations | Assessment | Rivals,
    Experiment = Preset | Simulations | Seed | Pairs | Fitting | CrossValidation | Rivals,
    Study = Fit | CrossValidation | Simulations,
}
