import { Component, type PropsWithChildren, type ReactNode } from 'react';
import { t } from '../text/language';
import { Page } from '../ui/page';
import { Failure } from '../ui/states';

/** Keeps the menu on screen when a page throws. */
export class CrashGuard extends Component<PropsWithChildren, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    return (
      <Page title={t('No se pudo mostrar esta página', 'This page could not be shown')}>
        <Failure error={this.state.error} onRetry={() => location.reload()} />
      </Page>
    );
  }
}
