namespace Lgcp.Contracts;

/// <summary>One piece of work, keyed by everything that decides its result: computed once, then read.</summary>
[Alias("lgcp.work-grain")]
internal interface IWorkGrain : IGrainWithStringKey
{
    /// <summary>Waits some seconds at most, so that no length of work meets a response timeout.</summary>
    [Alias("run")]
    Task<WorkOutcome> RunAsync(WorkOrder order);
}

/// <summary>A fit or a replicate.</summary>
[Alias("lgcp.fit-grain")]
internal interface IFitGrain : IWorkGrain;

/// <summary>One repeat's split into folds. Its outcome is the fold sizes.</summary>
[Alias("lgcp.split-grain")]
internal interface ISplitGrain : IWorkGrain;
